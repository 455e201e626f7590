<robot name="cart">
  <link name="base">
    <inertial><mass value="2"/><inertia ixx="0.1" iyy="0.1" izz="0.1"/></inertial>
    <visual><geometry><box size="0.5 0.25 0.125"/></geometry></visual>
  </link>
  <link name="disc">
    <inertial><mass value="1"/><inertia ixx="0.01" iyy="0.01" izz="0.01"/></inertial>
  </link>
  <joint name="wheel" type="continuous">
    <parent link="base"/><child link="disc"/><origin xyz="0 0 0.25"/><axis xyz="0 0 1"/>
  </joint>
  <gazebo>
    <plugin name="motor" filename="gz-sim-joint-controller-system"><joint_name>wheel</joint_name></plugin>
    <plugin name="joint_states" filename="libgazebo_ros_joint_state_publisher.so">
      <update_rate>50</update_rate><joint_name>wheel</joint_name>
    </plugin>
  </gazebo>
  <gazebo reference="base">
    <sensor name="eye" type="camera">
      <update_rate>10</update_rate><camera><image><width>8</width><height>6</height></image></camera>
    </sensor>
  </gazebo>
</robot>
